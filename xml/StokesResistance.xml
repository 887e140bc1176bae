<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="StokesResistance" class="vtkStokesResistance" label="Stokes Resistance">
      <Documentation short_help="Resistance, mobility and diffusion of rigid bodies.">
        The first output has a row for each body, with the others held fixed: its 6 x 6 Resistance
        and Mobility about its Center, and its hydrodynamic radius, diffusion coefficients and
        intrinsic viscosity. The second is the whole matrix of all the bodies. (Force, Torque) =
        -Resistance (U, Omega).
      </Documentation>
      @surfaces_input@
      @body@
      @fluid@
      <DoubleVectorProperty name="Temperature" label="Temperature" command="SetTemperature"
          number_of_elements="1" default_values="293.15">
        <Documentation>The absolute temperature, for the diffusion coefficients.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="BoltzmannConstant" label="Boltzmann Constant"
          command="SetBoltzmannConstant" number_of_elements="1" default_values="1.380649e-23"
          panel_visibility="advanced">
        <Documentation>
          In joules per kelvin if Length Unit is set. With Any, give it in your own units: with
          micrometres and piconewtons it is 1.380649e-5.
        </Documentation>
      </DoubleVectorProperty>
      <PropertyGroup label="Diffusion">
        <Property name="Temperature"/>
        <Property name="BoltzmannConstant"/>
      </PropertyGroup>
      @accuracy@
      @solver@
      <OutputPort index="0" name="Bodies"/>
      <OutputPort index="1" name="Matrix"/>
      <Hints>
        <ShowInMenu category="Stokes" icon=":/StokesletSurfaces/icons/StokesResistance.svg"/>
        <View type="None" port="0"/>
        <View type="None" port="1"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
