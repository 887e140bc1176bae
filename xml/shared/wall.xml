<DoubleVectorProperty name="WallOrigin" label="Wall Origin"
    command="SetWallOrigin" number_of_elements="3" default_values="0 0 0">
  <Documentation>A point on the wall.</Documentation>
</DoubleVectorProperty>
<DoubleVectorProperty name="WallNormal" label="Wall Normal"
    command="SetWallNormal" number_of_elements="3" default_values="0 0 1">
  <Documentation>The wall's normal, pointing into the fluid.</Documentation>
</DoubleVectorProperty>
<PropertyGroup label="Wall Plane" panel_widget="InteractivePlane">
  <Property function="Origin" name="WallOrigin"/>
  <Property function="Normal" name="WallNormal"/>
  <Property function="Input" name="Input"/>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Wall"
        value="1"/>
  </Hints>
</PropertyGroup>
