<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="StokesSolve" class="vtkStokesSolve" label="Stokes Solve">
      <Documentation short_help="Solve for the tractions and loads on moving bodies.">
        Solves Stokes flow round one or more surfaces, all together. The first output is the
        solved surface, with Traction, ShearStress, NormalStress, Velocity and ForceDensity; the
        flow filters take it as their input. The second is a table of Force, Torque, motion, Power
        and Stresslet, with a row for each body. The third has a row for each port of a channel.
        Inputs that come from Stokes Body keep their own motion.
      </Documentation>
      @surfaces_input@
      @motion@
      <StokesOptionalProperty name="InputTimeScale" label="Input Time Scale"
          command="SetInputTimeScale" set_number_command="SetSizeOfInputTimeScale" @optional@
          panel_visibility="advanced" si_class="vtkSIDoubleVectorProperty">
        <Hints>
          <Optional size="1" empty="Automatic"/>
        </Hints>
        <Documentation>
          Multiplies the times of an input that changes its shape, and adds that change to its
          motion. With 0, each time step is a separate shape. If it is empty, it is 1 for a Free body
          or if nothing else drives the flow, and else 0.
        </Documentation>
      </StokesOptionalProperty>
      @body@
      @fluid@
      @drive@
      @background@
      @accuracy@
      @solver@
      <OutputPort index="0" name="Surface"/>
      <OutputPort index="1" name="Bodies"/>
      <OutputPort index="2" name="Ports"/>
      <Hints>
        <ShowInMenu category="Stokes" icon=":/StokesletSurfaces/icons/StokesSolve.svg"/>
        <View type="None" port="1"/>
        <View type="None" port="2"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
