<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="StokesHelix" class="vtkStokesHelix" label="Stokes Helix">
      <Documentation short_help="A helical tube, such as a flagellum.">
        A closed tube round a helix that climbs the z axis.
      </Documentation>
      <DoubleVectorProperty name="Radius" label="Radius" command="SetRadius" number_of_elements="1"
          default_values="0.5">
        <Documentation>The radius of the centre line. 0 gives a straight rod.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Pitch" label="Pitch" command="SetPitch" number_of_elements="1"
          default_values="2">
        <Documentation>The climb in one turn. Negative for a left-handed helix.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Turns" label="Turns" command="SetTurns" number_of_elements="1"
          default_values="2">
        <Documentation>The number of turns.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="TubeRadius" label="Tube Radius" command="SetTubeRadius"
          number_of_elements="1" default_values="0.08">
        <Documentation>The tube's radius.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="PointsRound" label="Points Round" command="SetPointsRound"
          number_of_elements="1" default_values="8">
        <Documentation>
          The points on each ring of the tube, which also set the distance between rings.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Start" label="Start" command="SetStart" number_of_elements="3"
          default_values="0 0 0">
        <Documentation>Where the helix's axis starts.</Documentation>
      </DoubleVectorProperty>
      <Hints>
        <ShowInMenu category="Stokes"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
