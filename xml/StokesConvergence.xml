<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="StokesConvergence" class="vtkStokesConvergence" label="Stokes Convergence">
      <Documentation short_help="Error against mesh size for one of the paper's cases.">
        The first output has a row for each mesh and regularization, with h, Error and the Order
        of convergence. The second has a row for each mesh and a column for each regularization,
        to plot as curves.
      </Documentation>
      @case@
      <IntVectorProperty name="Frequencies" label="Frequencies" command="SetFrequencies"
          number_of_elements="5" default_values="2 3 4 6 8"
          set_number_command="SetNumberOfFrequencies" repeat_command="1" use_index="1"
          number_of_elements_per_command="1">
        <Documentation>
          The meshes: the sphere's Frequency, or the cells along the cube's edge.
        </Documentation>
      </IntVectorProperty>
      <PropertyGroup label="Frequencies">
        <Property name="Frequencies"/>
      </PropertyGroup>
      <DoubleVectorProperty name="Regularizations" label="Regularizations"
          command="SetRegularizations" number_of_elements="1" default_values="0"
          set_number_command="SetNumberOfRegularizations" repeat_command="1" use_index="1"
          number_of_elements_per_command="1">
        <Documentation>The values of epsilon.</Documentation>
      </DoubleVectorProperty>
      <PropertyGroup label="Regularizations">
        <Property name="Regularizations"/>
      </PropertyGroup>
      <IntVectorProperty name="ComputeConditionNumber" label="Compute Condition Number"
          command="SetComputeConditionNumber" number_of_elements="1" default_values="0"
          panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Add the condition number of the matrix, with and without its null modes. It is slow above
          1,000 triangles.
        </Documentation>
      </IntVectorProperty>
      @method@
      @tolerance@
      <OutputPort index="0" name="Runs"/>
      <OutputPort index="1" name="Curves"/>
      <Hints>
        <ShowInMenu category="Stokes"/>
        <View type="SpreadSheetView" port="0"/>
        <View type="XYChartView" port="1"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
