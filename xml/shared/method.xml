<IntVectorProperty name="Method" label="Method" command="SetMethod" number_of_elements="1"
    default_values="0" panel_visibility="advanced">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Linear"/>
    <Entry value="1" text="Constant"/>
    <Entry value="2" text="Points"/>
    <Entry value="3" text="Quadrature"/>
  </EnumerationDomain>
  <Documentation>
    Linear integrates a linear force density exactly on each triangle. The others are for
    comparison. Constant: one density a triangle, integrated exactly. Points: classical
    regularized Stokeslets. Quadrature: constant elements with Gauss rules.
  </Documentation>
</IntVectorProperty>
