<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="StokesSquirmer" class="vtkStokesSquirmer" label="Stokes Squirmer">
      <Documentation short_help="Add a squirmer's slip to a surface.">
        Adds the point array Slip of Lighthill's squirmer to each connected piece. To make it
        swim, solve with Motion set to Free and Slip as the Surface Velocity.
      </Documentation>
      <InputProperty name="Input" label="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>A sphere, or any closed surface.</Documentation>
      </InputProperty>
      <DoubleVectorProperty name="Modes" label="Modes" command="SetMode" number_of_elements="1"
          default_values="1.5" set_number_command="SetNumberOfModes" repeat_command="1"
          use_index="1" number_of_elements_per_command="1">
        <Documentation>
          The amplitudes B1, B2, ... of the slip. B1 sets the speed, 2 B1 / 3, and B2 the stresslet:
          a puller if it is positive, a pusher if negative.
        </Documentation>
      </DoubleVectorProperty>
      <PropertyGroup label="Modes">
        <Property name="Modes"/>
      </PropertyGroup>
      <DoubleVectorProperty name="Axis" label="Axis" command="SetAxis" number_of_elements="3"
          default_values="0 0 1">
        <Documentation>The direction of swimming.</Documentation>
      </DoubleVectorProperty>
      <Hints>
        <ShowInMenu category="Stokes"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
