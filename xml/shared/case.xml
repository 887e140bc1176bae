<IntVectorProperty name="Reference" label="Reference" command="SetReference"
    number_of_elements="1" default_values="0">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Translating Sphere"/>
    <Entry value="1" text="Rotating Sphere"/>
    <Entry value="2" text="Rotating Spheroid"/>
    <Entry value="3" text="Squirmer"/>
    <Entry value="4" text="Duct"/>
  </EnumerationDomain>
  <Documentation>
    The case. The duct's error is the leak through the front of the cube in it.
  </Documentation>
</IntVectorProperty>
<IntVectorProperty name="Problem" label="Problem" command="SetProblem" number_of_elements="1"
    default_values="1">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Forward"/>
    <Entry value="1" text="Inverse"/>
  </EnumerationDomain>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Reference"
        values="0 1 2 3"/>
  </Hints>
  <Documentation>
    Forward: the root mean square error of the velocity from the exact force density. Inverse:
    the relative error of the drag, the torque or the swimming speed.
  </Documentation>
</IntVectorProperty>
<DoubleVectorProperty name="Grading" label="Grading" command="SetGrading"
    number_of_elements="1" default_values="0">
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Reference"
        value="2"/>
  </Hints>
  <Documentation>
    0 gives triangles of about equal area. 1 makes the sharp ends finer, and up to 3 more so.
  </Documentation>
</DoubleVectorProperty>
