<ServerManagerConfiguration>
  <!-- From 5.13 these would take our readers' files, or make the GUI ask. Fluent's reader never
       looks into a file. Both can still be made by name. -->
  <ProxyGroup name="sources">
    <Extension name="FLUENTReader">
      <Hints>
        <ReaderFactory extensions="cas" file_description="Fluent Case Files"/>
      </Hints>
    </Extension>
    <Extension name="offreader">
      <Hints/>
    </Extension>
  </ProxyGroup>
</ServerManagerConfiguration>
