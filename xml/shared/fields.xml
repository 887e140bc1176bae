@frame@
<IntVectorProperty name="ComputePressure" label="Compute Pressure"
    command="SetComputePressure" number_of_elements="1" default_values="1">
  <BooleanDomain name="bool"/>
  <Documentation>Add the Pressure array.</Documentation>
</IntVectorProperty>
<IntVectorProperty name="ComputeGradient" label="Compute Gradient"
    command="SetComputeGradient" number_of_elements="1" default_values="0">
  <BooleanDomain name="bool"/>
  <Documentation>
    Add the VelocityGradient, Vorticity and StrainRate arrays.
  </Documentation>
</IntVectorProperty>
@tolerance@
