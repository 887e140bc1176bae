<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="StokesFlowField" class="vtkStokesFlowField" label="Stokes Flow Field">
      <Documentation short_help="The flow at the points of any dataset.">
        Gives the probe with Velocity, Speed, Pressure and InsideBody at its points, and the
        gradient if asked. The flow is computed at each point, not interpolated.
      </Documentation>
      @solved_input@
      <InputProperty name="Probe" label="Probe" command="SetInputConnection" port_index="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>Any dataset with points.</Documentation>
      </InputProperty>
      @fields@
      <Hints>
        <ShowInMenu category="Stokes"/>
        <Visibility replace_input="0"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
