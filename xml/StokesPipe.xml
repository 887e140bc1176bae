<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="StokesPipe" class="vtkStokesPipe" label="Stokes Pipe">
      <Documentation short_help="The wall of a round pipe.">
        A round tube along the x axis from 0, with open ends, to go with Stokes Channel.
      </Documentation>
      <DoubleVectorProperty name="Radius" label="Radius" command="SetRadius" number_of_elements="1"
          default_values="1">
        <Documentation>The radius.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Length" label="Length" command="SetLength" number_of_elements="1"
          default_values="10">
        <Documentation>The length along x.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="EdgeLength" label="Edge Length" command="SetEdgeLength"
          number_of_elements="1" default_values="0">
        <Documentation>
          The largest side of the grid's cells. 0 is a quarter of the radius. There are always at
          least 18 cells round the pipe.
        </Documentation>
      </DoubleVectorProperty>
      <Hints>
        <ShowInMenu category="Stokes"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
