<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="StokesTile" class="vtkStokesTile" label="Stokes Tile">
      <Documentation short_help="Repeat a periodic solve over several cells.">
        Copies a solved surface into the cells round its own, to look at. Traction and NormalStress
        take in the fall of the pressure from cell to cell. Flow filters need no copies, since the
        flow goes on across the faces: connect them to the solve itself.
      </Documentation>
      @solved_input@
      <IntVectorProperty name="Counts" label="Counts" command="SetCounts" number_of_elements="3"
          default_values="3 3 3">
        <Documentation>How many cells there are along x, y and z.</Documentation>
      </IntVectorProperty>
      <Hints>
        <ShowInMenu category="Stokes"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
