@solver_tolerance@
<IntVectorProperty name="Method" label="Method" command="SetMethod" number_of_elements="1"
    default_values="5" panel_visibility="advanced">
  <EnumerationDomain name="enum">
    <Entry value="5" text="Automatic"/>
    @methods@
  </EnumerationDomain>
  <Documentation>
    Flat takes the triangles as given, with a force density that holds a pressure. Curved takes
    curved cells of high order, for many digits, and gives Lagrange cells. Automatic solves as
    Curved does for curved cells and where that meets a TargetAccuracy sooner, and else as Flat;
    it always gives triangles.
    Linear is the method of Ferranti and Cortez, whose walls leak where the pressure is high, as in
    pipes and gaps. Constant, Points and Quadrature are the methods that they compare it with.
  </Documentation>
</IntVectorProperty>
@degree@
<IntVectorProperty name="Solver" label="Solver" command="SetSolver" number_of_elements="1"
    default_values="0" panel_visibility="advanced">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Automatic"/>
    <Entry value="1" text="Direct"/>
    <Entry value="2" text="Iterative"/>
  </EnumerationDomain>
  <Documentation>
    Automatic takes the quickest way that fits in memory. Direct factors the dense matrix.
    Iterative runs GMRES.
  </Documentation>
</IntVectorProperty>
<PropertyGroup label="Numerics">
  <Property name="Tolerance"/>
  <Property name="Method"/>
  <Property name="Degree"/>
  <Property name="Solver"/>
</PropertyGroup>
