@estimate@
<StokesOptionalProperty name="TargetAccuracy" label="Target Accuracy" command="SetTargetAccuracy"
    set_number_command="SetSizeOfTargetAccuracy" @optional@
    si_class="vtkSIDoubleVectorProperty">
  <Hints>
    <Optional size="1" empty="Automatic"/>
  </Hints>
  <Documentation>
    Refine the discretization, onto the shape that Geometry says the mesh stands for, until every
    body's ErrorEstimate is below this: 0.01 is 1%. 0 solves the mesh as it is. If it is empty, it
    is 0.01 for the Automatic method with an error estimate, and else 0.
  </Documentation>
</StokesOptionalProperty>
<IntVectorProperty name="MaximumTriangles" label="Maximum Triangles"
    command="SetMaximumTriangles" number_of_elements="1" default_values="100000"
    panel_visibility="advanced">
  <Documentation>
    Where refining stops, with a warning that says what was reached.
  </Documentation>
</IntVectorProperty>
<PropertyGroup label="Accuracy">
  <Property name="EstimateError"/>
  <Property name="TargetAccuracy"/>
  <Property name="MaximumTriangles"/>
</PropertyGroup>
