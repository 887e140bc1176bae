<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="StokesRemesh" class="vtkStokesRemesh" label="Stokes Remesh">
      <Documentation short_help="A well-shaped triangle mesh of the same surface.">
        Repairs a surface and meshes it again with nearly equilateral triangles, finer or coarser
        than its own. Sharp edges stay sharp, rounded parts are followed rather than their facets,
        and the arrays are carried over.
      </Documentation>
      <InputProperty name="Input" label="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>Any surface, or a volume mesh for its boundary.</Documentation>
      </InputProperty>
      <DoubleVectorProperty name="EdgeLength" label="Edge Length" command="SetEdgeLength"
          number_of_elements="1" default_values="0">
        <Documentation>
          The edge length on flat parts; tight curves get down to a tenth of it. 0 is that of 2,000
          triangles over the whole area.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="FeatureAngle" label="Feature Angle" command="SetFeatureAngle"
          number_of_elements="1" default_values="30">
        <Documentation>
          Facets that meet at more than this, in degrees, make a sharp edge. At 0 the mesh is a
          polyhedron.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Grading" label="Grading" command="SetGrading"
          number_of_elements="1" default_values="1">
        <Documentation>
          Edges along a sharp edge or a rim are 1 + 2 times this shorter. 0 is an even mesh.
        </Documentation>
      </DoubleVectorProperty>
      <Hints>
        <ShowInMenu category="Stokes"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
