<IntVectorProperty name="EstimateError" label="Estimate Error" command="SetEstimateError"
    number_of_elements="1" default_values="1">
  <BooleanDomain name="bool"/>
  <Documentation>
    Add the Residual on each triangle and an ErrorEstimate for each body's loads, and warn
    above 2%.
  </Documentation>
</IntVectorProperty>
