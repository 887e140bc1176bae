<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="StokesEllipsoid" class="vtkStokesEllipsoid" label="Stokes Ellipsoid">
      <Documentation short_help="An ellipsoid, meshed evenly or graded.">
        Stokes Sphere, stretched along the axes.
      </Documentation>
      <DoubleVectorProperty name="Radii" label="Radii" command="SetRadii" number_of_elements="3"
          default_values="1 1 3">
        <Documentation>The radii along x, y and z.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Center" label="Center" command="SetCenter" number_of_elements="3"
          default_values="0 0 0">
        <Documentation>The centre.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Frequency" label="Frequency" command="SetFrequency"
          number_of_elements="1" default_values="8">
        <Documentation>
          The parts into which each of the icosahedron's edges is cut: there are 20 times its square
          in triangles.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Grading" label="Grading" command="SetGrading"
          number_of_elements="1" default_values="0">
        <Documentation>
          0 gives triangles of about equal area. 1 makes the sharp ends finer, and up to 3 more so.
        </Documentation>
      </DoubleVectorProperty>
      <Hints>
        <ShowInMenu category="Stokes"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
