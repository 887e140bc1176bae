<Entry value="0" text="Linear"/>
<Entry value="1" text="Constant"/>
<Entry value="2" text="Points"/>
<Entry value="3" text="Quadrature"/>
<Entry value="4" text="Flat"/>
<Entry value="6" text="Curved"/>
