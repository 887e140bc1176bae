@frame@
<IntVectorProperty name="Direction" label="Direction" command="SetDirection"
    number_of_elements="1" default_values="0">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Both"/>
    <Entry value="1" text="Forward"/>
    <Entry value="2" text="Backward"/>
  </EnumerationDomain>
  <Documentation>Which way to follow the flow from each seed.</Documentation>
</IntVectorProperty>
<DoubleVectorProperty name="MaximumLength" label="Maximum Length" command="SetMaximumLength"
    number_of_elements="1" default_values="0">
  <Documentation>
    How far to follow it in each direction. 0 is twice the size of the box round the surface
    and the seeds.
  </Documentation>
</DoubleVectorProperty>
<IntVectorProperty name="MaximumSteps" label="Maximum Steps" command="SetMaximumSteps"
    number_of_elements="1" default_values="10000" panel_visibility="advanced">
  <Documentation>The most steps in each direction.</Documentation>
</IntVectorProperty>
@tolerance@
