<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="StokesExactSolution" class="vtkStokesExactSolution"
        label="Stokes Exact Solution">
      <Documentation short_help="Add an exact flow to any dataset.">
        Adds ExactVelocity at each point. ExactTraction and ExactForceDensity are those on the
        body where the ray from its centre meets it, or on the duct's nearest wall.
      </Documentation>
      <InputProperty name="Input" label="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>Any dataset with points.</Documentation>
      </InputProperty>
      <IntVectorProperty name="Reference" label="Reference" command="SetReference"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Translating Sphere"/>
          <Entry value="1" text="Rotating Sphere"/>
          <Entry value="2" text="Rotating Spheroid"/>
          <Entry value="3" text="Squirmer"/>
          <Entry value="4" text="Duct"/>
        </EnumerationDomain>
        <Documentation>The exact flow. Its parameters start as the paper's.</Documentation>
      </IntVectorProperty>
      @exact@
      <Hints>
        <ShowInMenu category="Stokes"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
