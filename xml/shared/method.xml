<IntVectorProperty name="Method" label="Method" command="SetMethod" number_of_elements="1"
    default_values="0" panel_visibility="advanced">
  <EnumerationDomain name="enum">
    @methods@
  </EnumerationDomain>
  <Documentation>
    Linear integrates a linear force density exactly on each triangle. Flat does too, and turns
    the density's normal part with each facet, so that it holds a pressure. Curved has polynomials of
    high degree on curved cells. The others are for comparison.
    Constant: one density a triangle, integrated exactly. Points: classical
    regularized Stokeslets. Quadrature: constant elements with Gauss rules.
  </Documentation>
</IntVectorProperty>
@degree@
