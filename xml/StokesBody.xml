<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="StokesBody" class="vtkStokesBody" label="Stokes Body">
      <Documentation short_help="Give a surface its own motion.">
        Marks a surface with a motion, which it carries into Stokes Solve. Use one for each body
        that moves differently, and select them all as the inputs of one solve.
      </Documentation>
      <InputProperty name="Input" label="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <InputArrayDomain name="vectors" attribute_type="any" number_of_components="3" optional="1"/>
        <Documentation>
          A surface. Each block of a composite input gets this motion. It needs an array only if you
          choose one below.
        </Documentation>
      </InputProperty>
      @motion@
      @body@
      <StringVectorProperty name="BodyName" label="Body Name" command="SetBodyName"
          number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>A name for the tables.</Documentation>
      </StringVectorProperty>
      <Hints>
        <ShowInMenu category="Stokes"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
