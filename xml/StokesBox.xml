<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="StokesBox" class="vtkStokesBox" label="Stokes Box">
      <Documentation short_help="A box, meshed evenly or graded.">
        A box with a grid on each face and a diagonal in each cell.
      </Documentation>
      <DoubleVectorProperty name="Lengths" label="Lengths" command="SetLengths"
          number_of_elements="3" default_values="1 1 1">
        <Documentation>The sides along x, y and z.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Center" label="Center" command="SetCenter" number_of_elements="3"
          default_values="0 0 0">
        <Documentation>The centre.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="EdgeLength" label="Edge Length" command="SetEdgeLength"
          number_of_elements="1" default_values="0.1">
        <Documentation>The largest mean side of the grid's cells.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Grading" label="Grading" command="SetGrading"
          number_of_elements="1" default_values="0">
        <Documentation>
          0 gives an even grid. 1 crowds it toward the edges, where the traction is singular, and up
          to 3 more so.
        </Documentation>
      </DoubleVectorProperty>
      <Hints>
        <ShowInMenu category="Stokes"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
