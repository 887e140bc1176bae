<IntVectorProperty name="BackgroundFlow" label="Background Flow" command="SetBackgroundFlow"
    number_of_elements="1" default_values="0">
  <EnumerationDomain name="enum">
    <Entry value="0" text="None"/>
    <Entry value="1" text="Linear"/>
    <Entry value="2" text="Duct"/>
  </EnumerationDomain>
  <Documentation>
    The flow that there would be without the bodies. Linear: uniform, shear or strain. Duct:
    driven by pressure along x in a rectangular duct round the x axis. The duct's walls hold a
    disturbance back only if you add them as a Fixed body.
  </Documentation>
</IntVectorProperty>
<DoubleVectorProperty name="BackgroundVelocity" label="Background Velocity"
    command="SetBackgroundVelocity" number_of_elements="3" default_values="0 0 0">
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="BackgroundFlow"
        value="1"/>
  </Hints>
  <Documentation>U in u = U + G x.</Documentation>
</DoubleVectorProperty>
<DoubleVectorProperty name="BackgroundGradient" label="Background Gradient"
    command="SetBackgroundGradient" number_of_elements="9" argument_is_array="1"
    default_values="0 0 0 0 0 0 0 0 0">
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="BackgroundFlow"
        value="1"/>
  </Hints>
  <Documentation>G in u = U + G x, row by row. Its diagonal must sum to 0.</Documentation>
</DoubleVectorProperty>
<DoubleVectorProperty name="DuctHalfWidths" label="Duct Half Widths"
    command="SetDuctHalfWidths" number_of_elements="2" default_values="1 1">
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="BackgroundFlow"
        value="2"/>
  </Hints>
  <Documentation>Half the duct's width in y and in z.</Documentation>
</DoubleVectorProperty>
<DoubleVectorProperty name="PressureGradient" label="Pressure Gradient"
    command="SetPressureGradient" number_of_elements="1" default_values="1">
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="BackgroundFlow"
        value="2"/>
  </Hints>
  <Documentation>The drop in pressure per length along x: Pa/m if Length Unit is set.</Documentation>
</DoubleVectorProperty>
<PropertyGroup label="Background Flow">
  <Property name="BackgroundFlow"/>
  <Property name="BackgroundVelocity"/>
  <Property name="BackgroundGradient"/>
  <Property name="DuctHalfWidths"/>
  <Property name="PressureGradient"/>
</PropertyGroup>
