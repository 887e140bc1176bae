<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="StokesCell" class="vtkStokesCell" label="Stokes Cell">
      <Documentation short_help="Draw the periodic cell of a solve.">
        Gives the twelve edges of the periodic cell, or nothing if the solve had none.
      </Documentation>
      @solved_input@
      <Hints>
        <ShowInMenu category="Stokes"/>
        <Visibility replace_input="0"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
