<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="StokesFlux" class="vtkStokesFlux" label="Stokes Flux">
      <Documentation short_help="The volume flux through any surface.">
        Integrates the flow along the probe's normals, splitting its cells as needed. The first
        output is the probe with each cell's mean NormalVelocity. The second is a table: Flux,
        AbsoluteFlux, the BackgroundFlux that there would be without the bodies, and Leak, the
        absolute flux as a fraction of what it would be then.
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
        <Documentation>Any surface. Its winding gives the sign.</Documentation>
      </InputProperty>
      @frame@
      @tolerance@
      <OutputPort index="0" name="Probe"/>
      <OutputPort index="1" name="Flux"/>
      <Hints>
        <ShowInMenu category="Stokes"/>
        <Visibility replace_input="0"/>
        <View type="SpreadSheetView" port="1"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
