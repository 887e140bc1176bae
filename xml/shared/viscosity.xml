<DoubleVectorProperty name="Viscosity" label="Viscosity" command="SetViscosity"
    number_of_elements="1" default_values="1">
  <Documentation>
    The dynamic viscosity. Water has 0.001 Pa s, which is also 0.001 in micrometres, seconds and
    piconewtons.
  </Documentation>
</DoubleVectorProperty>
