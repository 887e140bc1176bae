<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="StokesWall" class="vtkStokesWall" label="Stokes Wall">
      <Documentation short_help="Draw the wall of a solve.">
        Gives a square of the endless wall under the bodies, or nothing if the solve had no wall.
      </Documentation>
      @solved_input@
      <Hints>
        <ShowInMenu category="Stokes"/>
        <Visibility replace_input="0"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
