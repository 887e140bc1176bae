<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="StokesError" class="vtkStokesError" label="Stokes Error">
      <Documentation short_help="Compare a velocity with an exact one.">
        Adds ExactVelocity, Error and RelativeError at each point, and the field data L2Error (the
        root mean square over the points) and MaxError. Exact flows are in the lab's frame.
      </Documentation>
      <InputProperty name="Input" label="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <InputArrayDomain name="vectors" attribute_type="point" number_of_components="3" optional="1"/>
        <Documentation>Any dataset with a velocity at its points.</Documentation>
      </InputProperty>
      <StringVectorProperty name="VelocityArray" label="Velocity Array"
          command="SetInputArrayToProcess" number_of_elements="5" element_types="0 0 0 0 2"
          default_values_delimiter=";" default_values="0;0;0;0;Velocity">
        <ArrayListDomain name="array_list" attribute_type="Vectors" input_domain_name="vectors">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Hints>
          <NoDefault/>
        </Hints>
        <Documentation>The velocity to check.</Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="Reference" label="Reference" command="SetReference"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Translating Sphere"/>
          <Entry value="1" text="Rotating Sphere"/>
          <Entry value="2" text="Rotating Spheroid"/>
          <Entry value="3" text="Squirmer"/>
          <Entry value="4" text="Duct"/>
          <Entry value="5" text="Array"/>
        </EnumerationDomain>
        <Documentation>
          The exact flow, whose parameters start as the paper's, or another array.
        </Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="ReferenceArray" label="Reference Array"
          command="SetInputArrayToProcess" number_of_elements="5" element_types="0 0 0 0 2"
          default_values_delimiter=";" default_values="1;0;0;0;ExactVelocity">
        <ArrayListDomain name="array_list" attribute_type="Vectors" input_domain_name="vectors">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Hints>
          <NoDefault/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Reference"
              value="5"/>
        </Hints>
        <Documentation>The array to compare with.</Documentation>
      </StringVectorProperty>
      @exact@
      <Hints>
        <ShowInMenu category="Stokes"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
