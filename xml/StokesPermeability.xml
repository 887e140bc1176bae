<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="StokesPermeability" class="vtkStokesPermeability" label="Stokes Permeability">
      <Documentation short_help="The permeability and porosity of a periodic cell.">
        Holds the surfaces still in a box that repeats along x, y and z. The first output is one
        row, with the tensor Permeability, the Porosity and an ErrorEstimate. Mean velocity =
        -Permeability x mean pressure gradient / viscosity. The second is the cell's outline.
      </Documentation>
      @surfaces_input@
      @unit@
      <DoubleVectorProperty name="Viscosity" label="Viscosity"
          number_of_elements="1" default_values="1" panel_visibility="never">
        <Documentation>As on Stokes Solve. The permeability does not depend on it.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Periodic" label="Periodic" command="SetPeriodic"
          number_of_elements="1" default_values="1" panel_visibility="never">
        <BooleanDomain name="bool"/>
        <Documentation>As on Stokes Solve. Here it must be on.</Documentation>
      </IntVectorProperty>
      @cell@
      @body@
      @accuracy@
      @solver@
      <OutputPort index="0" name="Permeability"/>
      <OutputPort index="1" name="Cell"/>
      <Hints>
        <ShowInMenu category="Stokes"/>
        <View type="None" port="0"/>
        <Visibility replace_input="0"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
