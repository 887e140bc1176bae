<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="StokesHistory" class="vtkStokesHistory" label="Stokes History">
      <Documentation short_help="One body's loads and motion against time.">
        Takes one body's rows from the table of a Stokes Trajectory, so that a chart can draw them.
      </Documentation>
      <InputProperty name="Input" label="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkTable"/>
        </DataTypeDomain>
        <Documentation>The second output of Stokes Trajectory.</Documentation>
      </InputProperty>
      <IntVectorProperty name="BodyId" label="Body Id" command="SetBodyId" number_of_elements="1"
          default_values="0">
        <Documentation>The body to take.</Documentation>
      </IntVectorProperty>
      <Hints>
        <ShowInMenu category="Stokes"/>
        <View type="XYChartView"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
