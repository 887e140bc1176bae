@viscosity@
<DoubleVectorProperty name="Regularization" label="Regularization"
    command="SetRegularization" number_of_elements="1" default_values="0"
    panel_visibility="advanced">
  <Documentation>
    The blob's width epsilon, a length. 0 is the exact limit, and needs no tuning. The Points
    and Quadrature methods need a fraction of the edge length.
  </Documentation>
</DoubleVectorProperty>
<PropertyGroup label="Fluid">
  <Property name="Viscosity"/>
  <Property name="Regularization"/>
</PropertyGroup>
