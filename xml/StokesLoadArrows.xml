<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="StokesLoadArrows" class="vtkStokesLoadArrows" label="Stokes Load Arrows">
      <Documentation short_help="Arrows for each body's force and torque.">
        Draws what the fluid puts on each body, in line with its centre: the force with one head, and the
        torque with two. A torque counts as a force at the largest body's radius. Loads below 2% of
        the largest are left out. They are those of the mesh, and never extrapolated.
      </Documentation>
      @solved_input@
      <DoubleVectorProperty name="Length" label="Length" command="SetLength" number_of_elements="1"
          default_values="1.2">
        <Documentation>Of the longest arrow, in radii of the largest body.</Documentation>
      </DoubleVectorProperty>
      <Hints>
        <ShowInMenu category="Stokes"/>
        <Visibility replace_input="0"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
