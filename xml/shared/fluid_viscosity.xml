<StokesOptionalProperty name="Viscosity" label="Viscosity" command="SetViscosity"
    set_number_command="SetSizeOfViscosity" @optional@
    si_class="vtkSIDoubleVectorProperty">
  <Hints>
    <Optional size="1" empty="Automatic"/>
  </Hints>
  <Documentation>
    The dynamic viscosity. If it is empty, it is that of water at 20 °C (1.002e-3 Pa s) with a
    Length Unit, and else 1.
  </Documentation>
</StokesOptionalProperty>
