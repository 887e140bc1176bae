<DoubleVectorProperty name="Viscosity" label="Viscosity" command="SetViscosity"
    number_of_elements="1" default_values="1">
  <Documentation>
    The dynamic viscosity. Any consistent units will do: water has 0.001 in SI units, and also
    in micrometres, seconds and piconewtons.
  </Documentation>
</DoubleVectorProperty>
