<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="StokesStreamlinesFromSeeds" class="vtkStokesStreamlinesFromSeeds"
        label="Stokes Streamlines From Seeds">
      <Documentation short_help="Streamlines from the points of any dataset.">
        Follows the true flow adaptively, with no grid in between. Lines end on a body rather than
        enter it, and have Velocity, Speed and IntegrationTime.
      </Documentation>
      @solved_input@
      <InputProperty name="Seeds" label="Seeds" command="SetInputConnection" port_index="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>Any dataset with points.</Documentation>
      </InputProperty>
      @tracing@
      <Hints>
        <ShowInMenu category="Stokes"/>
        <Visibility replace_input="0"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
