<IntVectorProperty name="Drive" label="Drive" command="SetDrive"
    number_of_elements="1" default_values="0">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Mean Velocity"/>
    <Entry value="1" text="Pressure Gradient"/>
  </EnumerationDomain>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Periodic"
        value="1"/>
  </Hints>
  <Documentation>Which of the cell's two means is given. The solve finds the other.</Documentation>
</IntVectorProperty>
<DoubleVectorProperty name="MeanVelocity" label="Mean Velocity"
    command="SetMeanVelocity" number_of_elements="3" default_values="1 0 0">
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Periodic"
        value="1"/>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Drive"
        value="0"/>
  </Hints>
  <Documentation>
    Over the whole cell, solids included.
  </Documentation>
</DoubleVectorProperty>
<DoubleVectorProperty name="MeanPressureGradient" label="Mean Pressure Gradient"
    command="SetMeanPressureGradient" number_of_elements="3" default_values="-1 0 0">
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Periodic"
        value="1"/>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Drive"
        value="1"/>
  </Hints>
  <Documentation>
    The fluid flows against it. With a Length Unit it is in Pa/m.
  </Documentation>
</DoubleVectorProperty>
<PropertyGroup label="Flow Through the Cell">
  <Property name="Drive"/>
  <Property name="MeanVelocity"/>
  <Property name="MeanPressureGradient"/>
</PropertyGroup>
