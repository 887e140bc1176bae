<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="StokesOffReader" class="vtkStokesOffReader" label="Stokes Off Reader">
      <Documentation short_help="Read an OFF mesh.">
        Reads the points and faces of a text file in the Object File Format, and skips its colours
        and normals.
      </Documentation>
      <StringVectorProperty name="FileName" label="File Name" command="SetFileName"
          number_of_elements="1" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>The file to read.</Documentation>
      </StringVectorProperty>
      <Hints>
        <ReaderFactory extensions="off OFF Off" file_description="OFF mesh"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
