@unit@
@fluid_viscosity@
<DoubleVectorProperty name="Regularization" label="Regularization"
    command="SetRegularization" number_of_elements="1" default_values="0"
    panel_visibility="advanced">
  <Documentation>
    The blob's width epsilon, a length. 0 is the exact limit, and needs no tuning. The Points
    and Quadrature methods need a fraction of the edge length.
  </Documentation>
</DoubleVectorProperty>
<IntVectorProperty name="Wall" label="Wall"
    command="SetWall" number_of_elements="1" default_values="0">
  <BooleanDomain name="bool"/>
  <Documentation>
    Bound the fluid by an endless plane on which it does not slip. The wall needs no mesh.
  </Documentation>
</IntVectorProperty>
<IntVectorProperty name="Periodic" label="Periodic"
    command="SetPeriodic" number_of_elements="1" default_values="0">
  <BooleanDomain name="bool"/>
  <Documentation>
    Repeat a box, with all that is in it, along x, y and z. Surfaces may cross its faces, or be cut
    open at them.
  </Documentation>
</IntVectorProperty>
<PropertyGroup label="Fluid">
  <Property name="LengthUnit"/>
  <Property name="Viscosity"/>
  <Property name="Regularization"/>
  <Property name="Wall"/>
  <Property name="Periodic"/>
</PropertyGroup>
@wall@
@cell@
