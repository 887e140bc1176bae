<StokesOptionalProperty name="Tolerance" label="Tolerance" command="SetTolerance"
    set_number_command="SetSizeOfTolerance" @optional@ panel_visibility="advanced"
    si_class="vtkSIDoubleVectorProperty">
  <Hints>
    <Optional size="1" empty="Automatic"/>
  </Hints>
  <Documentation>
    The relative error allowed to quadrature, fast summation and iteration, from 0.1 down to
    1e-12. If it is empty, it follows Target Accuracy, and is 1e-6 with no target.
  </Documentation>
</StokesOptionalProperty>
