<IntVectorProperty name="Motion" label="Motion" command="SetMotion" number_of_elements="1"
    default_values="5">
  <EnumerationDomain name="enum">
    <Entry value="5" text="Automatic"/>
    <Entry value="0" text="Rigid"/>
    <Entry value="1" text="Fixed"/>
    <Entry value="2" text="From Array"/>
    <Entry value="3" text="Free"/>
    <Entry value="4" text="Attached"/>
  </EnumerationDomain>
  <Documentation>
    How the surface moves. Automatic: Rigid if a velocity or angular velocity is given, Free if a
    force, torque or density is given, From Array if an array is chosen, and else Fixed. If nothing
    at all drives the flow, the bodies that are not containers move at (1, 0, 0).
    Rigid: at the given velocity and angular velocity. Fixed: not at
    all. From Array: each point at its Surface Velocity. Free: as the applied force and torque
    and any slip drive it. Attached: with its Parent Body, turning against it about a joint.
  </Documentation>
</IntVectorProperty>
<DoubleVectorProperty name="Velocity" label="Velocity" command="SetVelocity"
    set_number_command="SetSizeOfVelocity" @optional@>
  <Hints>
    <Optional size="3" empty=""/>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Motion"
        values="0 5"/>
  </Hints>
  <Documentation>The velocity of the centre.</Documentation>
</DoubleVectorProperty>
<DoubleVectorProperty name="AngularVelocity" label="Angular Velocity" command="SetAngularVelocity"
    set_number_command="SetSizeOfAngularVelocity" @optional@>
  <Hints>
    <Optional size="3" empty=""/>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Motion"
        values="0 5"/>
  </Hints>
  <Documentation>
    The rate of turning about the centre, in radians per unit time.
  </Documentation>
</DoubleVectorProperty>
<StringVectorProperty name="SurfaceVelocity" label="Surface Velocity"
    command="SetInputArrayToProcess" number_of_elements="5" element_types="0 0 0 0 2"
    default_values_delimiter=";" default_values="0;0;0;0;None">
  <ArrayListDomain name="array_list" attribute_type="Vectors" input_domain_name="vectors"
      none_string="None">
    <RequiredProperties>
      <Property name="Input" function="Input"/>
    </RequiredProperties>
  </ArrayListDomain>
  <Hints>
    <NoDefault/>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Motion"
        values="2 3 4 5"/>
  </Hints>
  <Documentation>
    For From Array, the whole velocity of each point. For Free and Attached, the slip on top of
    the rigid motion, or None. An array on the cells is averaged to the points.
  </Documentation>
</StringVectorProperty>
<DoubleVectorProperty name="AppliedForce" label="Applied Force" command="SetAppliedForce"
    set_number_command="SetSizeOfAppliedForce" @optional@>
  <Hints>
    <Optional size="3" empty=""/>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Motion"
        values="3 4 5"/>
  </Hints>
  <Documentation>
    The outside force on the body, such as its weight less its buoyancy. It acts at the
    centre.
  </Documentation>
</DoubleVectorProperty>
<DoubleVectorProperty name="AppliedTorque" label="Applied Torque" command="SetAppliedTorque"
    set_number_command="SetSizeOfAppliedTorque" @optional@>
  <Hints>
    <Optional size="3" empty=""/>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Motion"
        values="3 4 5"/>
  </Hints>
  <Documentation>The outside torque on the body, about its centre.</Documentation>
</DoubleVectorProperty>
<DoubleVectorProperty name="Gravity" label="Gravity" command="SetGravity"
    number_of_elements="3" default_values="0 0 0">
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Motion"
        values="3 4 5"/>
  </Hints>
  <Documentation>
    Gives each body the weight (Density − Fluid Density) × volume × Gravity, at the centre of its
    volume. With a Length Unit it is in m/s². A Stokes Body that does not give one of the three takes
    the solve's.
  </Documentation>
</DoubleVectorProperty>
<StokesOptionalProperty name="Density" label="Density" command="SetDensity"
    set_number_command="SetSizeOfDensity" @optional@
    si_class="vtkSIDoubleVectorProperty">
  <Hints>
    <Optional size="1" empty=""/>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Motion"
        values="3 4 5"/>
  </Hints>
  <Documentation>
    The body's mass per volume, in kg/m³ with a Length Unit. Copies may each have their own.
  </Documentation>
</StokesOptionalProperty>
<DoubleVectorProperty name="FluidDensity" label="Fluid Density" command="SetFluidDensity"
    number_of_elements="1" default_values="0">
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Motion"
        values="3 4 5"/>
  </Hints>
  <Documentation>The fluid's mass per volume, which gives the buoyancy.</Documentation>
</DoubleVectorProperty>
<IntVectorProperty name="ParentBody" label="Parent Body"
    command="SetParentBody" number_of_elements="1" default_values="0">
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Motion"
        value="4"/>
  </Hints>
  <Documentation>
    The BodyId of the body that this one is attached to. If that is Free, the applied loads
    act on the two together.
  </Documentation>
</IntVectorProperty>
<DoubleVectorProperty name="JointOrigin" label="Joint Origin"
    command="SetJointOrigin" number_of_elements="3" default_values="0 0 0">
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Motion"
        value="4"/>
  </Hints>
  <Documentation>A point on the joint's axis, at the start.</Documentation>
</DoubleVectorProperty>
<DoubleVectorProperty name="JointAngularVelocity" label="Joint Angular Velocity"
    command="SetJointAngularVelocity" number_of_elements="3" default_values="0 0 0">
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Motion"
        value="4"/>
  </Hints>
  <Documentation>
    How fast this body turns against its parent, in radians per unit time. The axis turns
    with the parent.
  </Documentation>
</DoubleVectorProperty>
<PropertyGroup label="Motion">
  <Property name="Motion"/>
  <Property name="Velocity"/>
  <Property name="AngularVelocity"/>
  <Property name="SurfaceVelocity"/>
  <Property name="AppliedForce"/>
  <Property name="AppliedTorque"/>
  <Property name="Gravity"/>
  <Property name="Density"/>
  <Property name="FluidDensity"/>
  <Property name="ParentBody"/>
  <Property name="JointOrigin"/>
  <Property name="JointAngularVelocity"/>
</PropertyGroup>
