<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="StokesOffReader" class="vtkStokesOffReader" label="Stokes Off Reader">
      <Documentation short_help="Read an OFF mesh.">
        Reads the points and faces of a text file in the Object File Format, and skips its colours
        and normals.
      </Documentation>
      @files@
      <Hints>
        <ReaderFactory extensions="off OFF Off" file_description="OFF mesh"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
