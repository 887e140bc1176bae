<IntVectorProperty name="SplitBodies" label="Split Bodies" command="SetSplitBodies"
    number_of_elements="1" default_values="-1">
  <EnumerationDomain name="enum">
    <Entry value="-1" text="Automatic"/>
    <Entry value="0" text="Off"/>
    <Entry value="1" text="On"/>
  </EnumerationDomain>
  <Documentation>
    Whether each connected piece is a body of its own. Automatic: only for the copies that Stokes
    Copies and Stokes Packing make.
  </Documentation>
</IntVectorProperty>
<IntVectorProperty name="SettingsVersion" label="Settings Version" command="SetSettingsVersion"
    number_of_elements="1" default_values="1" panel_visibility="never">
  <EnumerationDomain name="enum">
    <Entry value="2" text="2"/>
  </EnumerationDomain>
  <Documentation>
    ParaView gives a new filter the first entry of this list, since the default value is not in
    it. A state file that lacks Settings Version leaves it at 1, and the filter then reads the
    other properties as that file meant them.
  </Documentation>
</IntVectorProperty>
<IntVectorProperty name="FluidSide" label="Fluid Side" command="SetFluidSide"
    number_of_elements="1" default_values="0">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Outside"/>
    <Entry value="1" text="Inside"/>
  </EnumerationDomain>
  <Documentation>
    Which side of a closed surface holds the fluid. Inside makes it a container.
  </Documentation>
</IntVectorProperty>
<IntVectorProperty name="Geometry" label="Geometry" command="SetGeometry"
    number_of_elements="1" default_values="0">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Smooth"/>
    <Entry value="1" text="Facets"/>
  </EnumerationDomain>
  <Documentation>
    What the mesh stands for, when errors are estimated and it is refined. Smooth: its points sample
    a smooth surface, with creases beyond Feature Angle. Facets: its facets are the shape, as a
    prism's or a crystal's are. A Stokes Body that is left at Smooth takes the solve's choice.
  </Documentation>
</IntVectorProperty>
<DoubleVectorProperty name="FeatureAngle" label="Feature Angle" command="SetFeatureAngle"
    number_of_elements="1" default_values="30">
  <DoubleRangeDomain name="range" min="0" max="90"/>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Geometry"
        value="0"/>
    <NoDefault/>
  </Hints>
  <Documentation>
    Facets that meet at more than this many degrees make a crease. A Stokes Body that is left at 30
    takes the solve's angle.
  </Documentation>
</DoubleVectorProperty>
<IntVectorProperty name="UseCentroid" label="Use Centroid" command="SetUseCentroid"
    number_of_elements="1" default_values="1" panel_visibility="advanced">
  <BooleanDomain name="bool"/>
  <Documentation>
    Take the centroid of the surface's area as the centre of rotation and torque.
  </Documentation>
</IntVectorProperty>
<DoubleVectorProperty name="Center" label="Center" command="SetCenter" number_of_elements="3"
    default_values="0 0 0">
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="UseCentroid"
        value="0"/>
  </Hints>
  <Documentation>
    The centre of rotation and torque, if Use Centroid is off.
  </Documentation>
</DoubleVectorProperty>
<PropertyGroup label="Bodies">
  <Property name="SplitBodies"/>
  <Property name="FluidSide"/>
  <Property name="Geometry"/>
  <Property name="FeatureAngle"/>
  <Property name="UseCentroid"/>
  <Property name="Center"/>
</PropertyGroup>
