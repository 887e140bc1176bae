<DoubleVectorProperty name="Tolerance" label="Tolerance" command="SetTolerance"
    number_of_elements="1" default_values="1e-6" panel_visibility="advanced">
  <Documentation>
    The relative error allowed to quadrature, fast summation and iteration, from 0.1 down to
    1e-12. The mesh's own error comes on top.
  </Documentation>
</DoubleVectorProperty>
