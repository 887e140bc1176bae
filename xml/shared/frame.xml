<IntVectorProperty name="Frame" label="Frame" command="SetFrame" number_of_elements="1"
    default_values="0">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Lab"/>
    <Entry value="1" text="Body"/>
  </EnumerationDomain>
  <Documentation>
    Give velocities as they are in the lab, or as seen from a body that moves and turns.
  </Documentation>
</IntVectorProperty>
<IntVectorProperty name="FrameBody" label="Frame Body" command="SetFrameBody"
    number_of_elements="1" default_values="0">
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Frame" value="1"/>
  </Hints>
  <Documentation>The BodyId of the body to move with.</Documentation>
</IntVectorProperty>
