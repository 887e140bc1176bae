@estimate@
<DoubleVectorProperty name="TargetAccuracy" label="Target Accuracy"
    command="SetTargetAccuracy" number_of_elements="1" default_values="0">
  <Documentation>
    Refine the mesh, onto the shape that Geometry says it stands for, until every body's
    ErrorEstimate is below this: 0.01 is 1%. 0 solves the mesh as it is.
  </Documentation>
</DoubleVectorProperty>
<IntVectorProperty name="MaximumTriangles" label="Maximum Triangles"
    command="SetMaximumTriangles" number_of_elements="1" default_values="100000">
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="TargetAccuracy"
        value="0" inverse="1"/>
  </Hints>
  <Documentation>
    Where refining stops, with a warning that says what was reached.
  </Documentation>
</IntVectorProperty>
<PropertyGroup label="Accuracy">
  <Property name="EstimateError"/>
  <Property name="TargetAccuracy"/>
  <Property name="MaximumTriangles"/>
</PropertyGroup>
