<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="StokesGmshReader" class="vtkStokesGmshReader" label="Stokes Gmsh Reader">
      <Documentation short_help="Read a Gmsh mesh.">
        Reads a Gmsh mesh of version 1, 2.2 or 4.1, as text or binary, with the cell array
        PhysicalGroup.
      </Documentation>
      <StringVectorProperty name="FileName" label="File Name" command="SetFileName"
          number_of_elements="1" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>The file to read.</Documentation>
      </StringVectorProperty>
      <Hints>
        <ReaderFactory extensions="msh MSH Msh" file_description="Gmsh mesh"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
