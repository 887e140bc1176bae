<IntVectorProperty name="LengthUnit" label="Length Unit" command="SetLengthUnit"
    number_of_elements="1" default_values="0">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Any"/>
    <Entry value="1" text="m"/>
    <Entry value="2" text="mm"/>
    <Entry value="3" text="um"/>
    <Entry value="4" text="nm"/>
    <Entry value="5" text="angstrom"/>
  </EnumerationDomain>
  <Documentation>
    The unit of the mesh's coordinates. Velocities, flow rates and diffusion are then in that unit
    and seconds, and the rest is SI: Pa s, Pa, N, N m and W. With Any, use any consistent units.
  </Documentation>
</IntVectorProperty>
