<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="StokesSphere" class="vtkStokesSphere" label="Stokes Sphere">
      <Documentation short_help="An evenly meshed sphere.">
        An icosahedron, divided evenly and projected on a sphere, in double precision.
      </Documentation>
      <DoubleVectorProperty name="Radius" label="Radius" command="SetRadius" number_of_elements="1"
          default_values="1">
        <Documentation>The radius.</Documentation>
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
      <Hints>
        <ShowInMenu category="Stokes" icon=":/StokesletSurfaces/icons/StokesSphere.svg"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
