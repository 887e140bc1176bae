<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="StokesCopies" class="vtkStokesCopies" label="Stokes Copies">
      <Documentation short_help="Copy a surface to each point of a dataset.">
        Makes many bodies from one. Each copy is turned and scaled about the origin, and then moved
        so that the origin is at its point. Vector arrays, such as a slip, turn with it. A solve
        takes each copy as a body, and sets their shape up only once.
      </Documentation>
      <InputProperty name="Input" label="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>One connected surface, round the origin.</Documentation>
      </InputProperty>
      <InputProperty name="Places" label="Places" command="SetInputConnection" port_index="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <InputArrayDomain name="scalars" attribute_type="point" number_of_components="1"
            optional="1"/>
        <InputArrayDomain name="vectors" attribute_type="point" number_of_components="3"
            optional="1"/>
        <InputArrayDomain name="turns" attribute_type="point" number_of_components="3,4"
            optional="1"/>
        <Documentation>Any dataset. Each of its points gets a copy.</Documentation>
      </InputProperty>
      <StringVectorProperty name="Orientation" label="Orientation" command="SetInputArrayToProcess"
          number_of_elements="5" element_types="0 0 0 0 2" default_values_delimiter=";"
          default_values="0;1;0;0;None">
        <ArrayListDomain name="array_list" input_domain_name="turns" none_string="None">
          <RequiredProperties>
            <Property name="Places" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Hints>
          <NoDefault/>
        </Hints>
        <Documentation>
          A direction to which Axis is turned, or a quaternion (w, x, y, z).
        </Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="Axis" label="Axis"
          command="SetAxis" number_of_elements="3" default_values="0 0 1">
        <Documentation>
          The direction in the input that an Orientation of three components speaks of.
        </Documentation>
      </DoubleVectorProperty>
      <StringVectorProperty name="Scale" label="Scale" command="SetInputArrayToProcess"
          number_of_elements="5" element_types="0 0 0 0 2" default_values_delimiter=";"
          default_values="1;1;0;0;None">
        <ArrayListDomain name="array_list" input_domain_name="scalars" none_string="None">
          <RequiredProperties>
            <Property name="Places" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Hints>
          <NoDefault/>
        </Hints>
        <Documentation>Each copy's size over the input's.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="Force" label="Force" command="SetInputArrayToProcess"
          number_of_elements="5" element_types="0 0 0 0 2" default_values_delimiter=";"
          default_values="2;1;0;0;None">
        <ArrayListDomain name="array_list" input_domain_name="vectors" none_string="None">
          <RequiredProperties>
            <Property name="Places" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Hints>
          <NoDefault/>
        </Hints>
        <Documentation>
          A force on each copy, which adds to a Free body's Applied Force.
        </Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="Torque" label="Torque" command="SetInputArrayToProcess"
          number_of_elements="5" element_types="0 0 0 0 2" default_values_delimiter=";"
          default_values="3;1;0;0;None">
        <ArrayListDomain name="array_list" input_domain_name="vectors" none_string="None">
          <RequiredProperties>
            <Property name="Places" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Hints>
          <NoDefault/>
        </Hints>
        <Documentation>
          A torque on each copy, which adds to a Free body's Applied Torque.
        </Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="Density" label="Density" command="SetInputArrayToProcess"
          number_of_elements="5" element_types="0 0 0 0 2" default_values_delimiter=";"
          default_values="4;1;0;0;None">
        <ArrayListDomain name="array_list" input_domain_name="scalars" none_string="None">
          <RequiredProperties>
            <Property name="Places" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Hints>
          <NoDefault/>
        </Hints>
        <Documentation>
          Each copy's density, in place of the solve's. It acts with Gravity.
        </Documentation>
      </StringVectorProperty>
      <Hints>
        <ShowInMenu category="Stokes"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
