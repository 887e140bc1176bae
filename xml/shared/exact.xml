<DoubleVectorProperty name="Center" label="Center" command="SetCenter" number_of_elements="3"
    default_values="0 0 0">
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Reference"
        values="0 1 2 3"/>
  </Hints>
  <Documentation>The centre of the body.</Documentation>
</DoubleVectorProperty>
<DoubleVectorProperty name="Radius" label="Radius" command="SetRadius" number_of_elements="1"
    default_values="1">
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Reference"
        values="0 1 2 3"/>
  </Hints>
  <Documentation>The sphere's radius, or the spheroid's at its equator.</Documentation>
</DoubleVectorProperty>
<DoubleVectorProperty name="PolarRadius" label="Polar Radius" command="SetPolarRadius"
    number_of_elements="1" default_values="3">
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Reference"
        value="2"/>
  </Hints>
  <Documentation>The spheroid's radius along its angular velocity.</Documentation>
</DoubleVectorProperty>
<DoubleVectorProperty name="Velocity" label="Velocity" command="SetVelocity"
    number_of_elements="3" default_values="1 0 0">
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Reference"
        value="0"/>
  </Hints>
  <Documentation>The sphere's velocity.</Documentation>
</DoubleVectorProperty>
<DoubleVectorProperty name="AngularVelocity" label="Angular Velocity"
    command="SetAngularVelocity" number_of_elements="3" default_values="0 0 1">
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Reference"
        values="1 2"/>
  </Hints>
  <Documentation>The body's angular velocity.</Documentation>
</DoubleVectorProperty>
<DoubleVectorProperty name="Modes" label="Modes" command="SetMode" number_of_elements="1"
    default_values="1.5" set_number_command="SetNumberOfModes" repeat_command="1"
    use_index="1" number_of_elements_per_command="1">
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Reference"
        value="3"/>
  </Hints>
  <Documentation>
    The amplitudes B1, B2, ... of the slip. B1 sets the speed, 2 B1 / 3, and B2 the stresslet:
    a puller if it is positive, a pusher if negative.
  </Documentation>
</DoubleVectorProperty>
<PropertyGroup label="Modes">
  <Property name="Modes"/>
</PropertyGroup>
<DoubleVectorProperty name="Axis" label="Axis" command="SetAxis" number_of_elements="3"
    default_values="0 0 1">
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Reference"
        value="3"/>
  </Hints>
  <Documentation>The direction of swimming.</Documentation>
</DoubleVectorProperty>
<DoubleVectorProperty name="DuctHalfWidths" label="Duct Half Widths"
    command="SetDuctHalfWidths" number_of_elements="2" default_values="1 1">
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Reference"
        value="4"/>
  </Hints>
  <Documentation>Half the duct's width in y and in z.</Documentation>
</DoubleVectorProperty>
<DoubleVectorProperty name="PressureGradient" label="Pressure Gradient"
    command="SetPressureGradient" number_of_elements="1" default_values="1">
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Reference"
        value="4"/>
  </Hints>
  <Documentation>The drop in pressure per unit length along x.</Documentation>
</DoubleVectorProperty>
@viscosity@
