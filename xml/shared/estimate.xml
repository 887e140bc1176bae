<IntVectorProperty name="EstimateError" label="Estimate Error" command="SetEstimateError"
    number_of_elements="1" default_values="1">
  <BooleanDomain name="bool"/>
  <Documentation>
    Add the Residual on each triangle, and for each body the error bars of its loads and motion,
    and their relative ErrorEstimate. Warn above 2%.
  </Documentation>
</IntVectorProperty>
