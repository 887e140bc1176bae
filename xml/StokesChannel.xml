<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="StokesChannel" class="vtkStokesChannel" label="Stokes Channel">
      <Documentation short_help="Make a surface a channel, with pressures or flow rates at its ports.">
        Finds the ports of a pipe, a vessel or a chip, closes them, and carries what is given at
        each into Stokes Solve. They are the surface's open ends, numbered by x, then y, then z,
        unless points, labels or names pick them. The second output says where each is.
      </Documentation>
      <InputProperty name="Input" label="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <InputArrayDomain name="labels" attribute_type="cell" number_of_components="1" optional="1"/>
        <Documentation>
          The channel's wall, or a solid model of its fluid. All its blocks are joined.
        </Documentation>
      </InputProperty>
      <DoubleVectorProperty name="Pressures" label="Pressures" command="AddPressure"
          clean_command="ClearPressures" repeat_command="1" number_of_elements="0"
          number_of_elements_per_command="1">
        <Documentation>
          Pairs of a port's number and its pressure. A port that is named nowhere has pressure 0.
          With no pressures and no flow rates, port 0 has pressure 1.
        </Documentation>
      </DoubleVectorProperty>
      <PropertyGroup label="Pressures">
        <Property name="Pressures"/>
      </PropertyGroup>
      <DoubleVectorProperty name="FlowRates" label="Flow Rates" command="AddFlowRate"
          clean_command="ClearFlowRates" repeat_command="1" number_of_elements="0"
          number_of_elements_per_command="1">
        <Documentation>
          Pairs of a port's number and its flow rate, which is positive into the channel.
        </Documentation>
      </DoubleVectorProperty>
      <PropertyGroup label="Flow Rates">
        <Property name="FlowRates"/>
      </PropertyGroup>
      <DoubleVectorProperty name="PortPoints" label="Port Points" command="AddPortPoint"
          clean_command="ClearPortPoints" repeat_command="1" number_of_elements="0"
          number_of_elements_per_command="1">
        <Documentation>
          x, y and z of a point for each port. The flat face or open end that is nearest to it is
          that port.
        </Documentation>
      </DoubleVectorProperty>
      <PropertyGroup label="Port Points">
        <Property name="PortPoints"/>
      </PropertyGroup>
      <StringVectorProperty name="PortArray" label="Port Array" command="SetInputArrayToProcess"
          number_of_elements="5" element_types="0 0 0 0 2" default_values_delimiter=";"
          default_values="0;0;0;1;None">
        <ArrayListDomain name="array_list" attribute_type="Scalars" input_domain_name="labels"
            none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Hints>
          <NoDefault/>
        </Hints>
        <Documentation>
          The cell array that Port Labels refers to. None stands for the numbers of the input's
          blocks, its physical groups or its STL solids.
        </Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="PortLabels" label="Port Labels" command="AddPortLabel"
          clean_command="ClearPortLabels" repeat_command="1" number_of_elements="0"
          number_of_elements_per_command="1">
        <Documentation>
          For each port, the value that Port Array has on its cells.
        </Documentation>
      </DoubleVectorProperty>
      <PropertyGroup label="Port Labels">
        <Property name="PortLabels"/>
      </PropertyGroup>
      <StringVectorProperty name="PortNames" label="Port Names" command="AddPortName"
          clean_command="ClearPortNames" repeat_command="1" number_of_elements="0"
          number_of_elements_per_command="1">
        <Documentation>
          For each port, the name of its block, its physical group or its solid in an STL file.
        </Documentation>
      </StringVectorProperty>
      <PropertyGroup label="Port Names">
        <Property name="PortNames"/>
      </PropertyGroup>
      <OutputPort index="0" name="Surface"/>
      <OutputPort index="1" name="Ports"/>
      <Hints>
        <ShowInMenu category="Stokes"/>
        <View type="None" port="1"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
