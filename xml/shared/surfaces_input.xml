<InputProperty name="Input" label="Input" command="AddInputConnection"
    clean_command="RemoveAllInputs" multiple_input="1">
  <ProxyGroupDomain name="groups">
    <Group name="sources"/>
    <Group name="filters"/>
  </ProxyGroupDomain>
  <DataTypeDomain name="input_type">
    <DataType value="vtkDataSet"/>
  </DataTypeDomain>
  <InputArrayDomain name="vectors" attribute_type="any" number_of_components="3" optional="1"/>
  <Documentation>
    One or more surfaces. Each input, or each block of one, is a body. It needs an array only
    if you choose one below.
  </Documentation>
</InputProperty>
