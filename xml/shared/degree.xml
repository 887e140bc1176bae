<IntVectorProperty name="Degree" label="Degree" command="SetDegree" number_of_elements="1"
    default_values="0" panel_visibility="advanced">
  <IntRangeDomain name="range" min="0" max="8"/>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Method"
        values="5 6"/>
  </Hints>
  <Documentation>
    Of the force density on each curved cell, from 2 to 8. 0 chooses: cell by cell for a
    TargetAccuracy, and else by how many cells there are.
  </Documentation>
</IntVectorProperty>
