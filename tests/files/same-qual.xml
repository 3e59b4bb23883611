<?xml version="1.0" encoding="UTF-8"?>
<sbml level="3">
 <model>
  <notes><transition/></notes>
  <q:listOfQualitativeSpecies>
   <q:qualitativeSpecies q:id="S_1" q:name="a" q:constant="false" q:maxLevel="1"/>
   <q:qualitativeSpecies q:id="S_2" q:name="b" q:constant="false" q:maxLevel="1"/>
   <q:qualitativeSpecies q:id="c" q:constant="false"/>
  </q:listOfQualitativeSpecies>
  <q:listOfTransitions>
   <q:transition><q:input q:id="theta" q:qualitativeSpecies="S_2" q:thresholdLevel="1"/>
    <q:listOfOutputs><q:output q:qualitativeSpecies="S_1"/></q:listOfOutputs>
    <q:listOfFunctionTerms>
     <q:defaultTerm q:resultLevel="0"/>
     <q:functionTerm q:resultLevel="1"><math><apply><geq/><ci> S_2 </ci><ci> theta </ci></apply></math></q:functionTerm>
    </q:listOfFunctionTerms>
   </q:transition>
   <q:transition>
    <q:listOfOutputs><q:output q:qualitativeSpecies="S_2"/></q:listOfOutputs>
    <q:listOfFunctionTerms>
     <q:defaultTerm q:resultLevel="1"/>
     <q:functionTerm q:resultLevel="0"><math><apply><not/><ci> S_1 </ci></apply></math></q:functionTerm>
    </q:listOfFunctionTerms>
   </q:transition>
   <q:transition>
    <q:listOfOutputs><q:output q:qualitativeSpecies="c"/></q:listOfOutputs>
    <q:listOfFunctionTerms>
     <q:defaultTerm q:resultLevel="0"/>
     <q:functionTerm q:resultLevel="1"><math><apply><eq/><ci> S_1 </ci><ci> c </ci><cn>1.0</cn></apply></math></q:functionTerm>
    </q:listOfFunctionTerms>
   </q:transition>
  </q:listOfTransitions>
 </model>
</sbml>
