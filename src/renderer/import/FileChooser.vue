<script setup lang="ts">
/** The dialog before it has any file. */
import { FileSpreadsheet, FolderOpen } from '@lucide/vue';
import { EmptyState, keyLabel, UiButton } from '../ui';

defineEmits<{ choose: [] }>();
</script>

<template>
  <div class="stack chooser">
    <div class="target">
      <EmptyState :icon="FileSpreadsheet" title="Drop files here, or paste cells from a spreadsheet">
        Copy the cells with their header row and press <kbd>{{ keyLabel('Ctrl+V') }}</kbd>. Nothing leaves
        this computer.
        <template #actions>
          <UiButton variant="primary" :icon="FolderOpen" @click="$emit('choose')">Choose files</UiButton>
        </template>
      </EmptyState>
    </div>
    <dl class="small kinds">
      <dt>Sites, sectors and users</dt>
      <dd>CSV, TSV, xlsx, GeoPackage, GeoJSON, KML, KMZ or a shapefile. Only the positions are needed.</dd>
      <dt>Subscribers and a boundary</dt>
      <dd>Rows of places or polygons with their subscribers, and the outline of the area to cover.</dd>
      <dt>Known by their headers</dt>
      <dd>
        Atoll (choose its tables together), OpenCelliD, Ofcom, ISED, Anatel, ANFR and UKE. Map any other once,
        and it is remembered.
      </dd>
      <dt>To go with them</dt>
      <dd>Antenna patterns (MSI, Atoll, NSMA, .ant, .az), and GeoJSON roads for the background.</dd>
      <dt>The ground</dt>
      <dd>Terrain and land cover: SRTM .hgt, GeoTIFF, or an ESRI ASCII grid with its .prj.</dd>
      <dt>A base map</dt>
      <dd>PMTiles or MBTiles, vector or raster.</dd>
    </dl>
  </div>
</template>

<style scoped>
.chooser {
  gap: var(--space-4);
}
.target {
  display: grid;
  height: 250px;
  border: 1px dashed var(--border-strong);
  border-radius: var(--radius-lg);
  background: var(--surface-sunken);
}
.kinds {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: var(--space-1) var(--space-4);
}
.kinds dd {
  color: var(--text-muted);
}
</style>
